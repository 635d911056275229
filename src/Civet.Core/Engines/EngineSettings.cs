namespace Civet.Core.Engines;

internal enum EngineKind { Managed, Node }

/// <summary>Which compiler to use, and how.</summary>
/// <param name="Kind">Ours or the reference.</param>
/// <param name="ProjectDirectory">The full path of the folder from which <c>@danielx/civet</c> is looked up, and in which Node runs.</param>
internal sealed record EngineSettings(EngineKind Kind, string ProjectDirectory)
{
    /// <summary>Whether <c>comptime</c> blocks run during compilation.</summary>
    public bool Comptime { get; init; }

    /// <summary>Node's executable: a path, or a name on PATH.</summary>
    public string NodePath { get; init; } = "node";

    /// <summary>How long Node may take over one file before it counts as hung.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(5);

    public ICompilerEngine CreateEngine() => Kind == EngineKind.Node ? new NodeEngine(this) : new ManagedEngine(this);
}
