namespace Civet.Core.Build;

/// <summary>A module's code with its imports rewritten, and the map back to its source.</summary>
internal sealed record GeneratedCode(string Text, SourceMap Map, bool HasJsx, IReadOnlyList<ModuleReference> Imports);
