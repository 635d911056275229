namespace Civet.Core.Scripting;

/// <summary>How long a script may run, and how much it may allocate in all (garbage counts too).</summary>
internal sealed record ScriptLimits(TimeSpan Time, int Megabytes)
{
    public static ScriptLimits Config { get; } = new(TimeSpan.FromSeconds(10), 256);

    public static ScriptLimits Comptime { get; } = new(TimeSpan.FromSeconds(60), 2048);
}
