namespace Civet.Core.Build;

/// <summary>An import as it was built.</summary>
/// <param name="Reference">What the source says, and where.</param>
/// <param name="Emitted">The specifier in the outputs. When it would now be another, the importer is out of date.</param>
/// <param name="IsLoaded">Whether the JavaScript still holds it. Imports of types alone are dropped.</param>
internal sealed record BuiltImport(ModuleReference Reference, string Emitted, bool IsLoaded);

/// <summary>A module's outputs and all that is needed to tell, in a later build, whether they still hold.</summary>
/// <param name="Module">The module.</param>
/// <param name="InputHash">A hash of its source and of every setting and tool that shaped its outputs.</param>
/// <param name="Imports">Its imports.</param>
/// <param name="Warnings">Its warnings, which each build reports again.</param>
/// <param name="Outputs">Its files as they were written.</param>
internal sealed record BuiltModule(Module Module, string InputHash, IReadOnlyList<BuiltImport> Imports, IReadOnlyList<Diagnostic> Warnings, IReadOnlyList<OutputFile> Outputs)
{
    /// <summary>The <c>.ts</c> or <c>.tsx</c> file, relative to the intermediate folder. Its map is beside it.</summary>
    public string TypeScriptPath => Outputs[0].Path;

    /// <summary>The <c>.js</c> file and its map, if it has them.</summary>
    public IEnumerable<OutputFile> WebOutputs => Outputs.Where(output => OutputTree.IsJavaScript(output.Path));
}
