namespace Civet.Core.Scripting;

/// <summary>What came of running a script in the <see cref="ScriptSandbox"/>.</summary>
internal abstract record ScriptOutcome
{
    /// <summary>The script ran, and this is its value as text.</summary>
    public sealed record Completed(string Text) : ScriptOutcome;

    /// <summary>The script threw or passed a limit. The position is in the script, from 1, or 0 when unknown.</summary>
    public sealed record Failed(string Reason, int Line = 0, int Column = 0) : ScriptOutcome;

    /// <summary>The script reached for something that only Node has, such as <c>require</c>.</summary>
    public sealed record NeedsNode(string Feature) : ScriptOutcome;

    /// <summary>The script ran, but its value has no form as text.</summary>
    public sealed record NotSerializable(string Reason) : ScriptOutcome;
}
