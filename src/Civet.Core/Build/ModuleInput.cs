namespace Civet.Core.Build;

/// <summary>A module as one build read it.</summary>
/// <param name="Module">The module.</param>
/// <param name="Text">Its source.</param>
/// <param name="ParseOptions">Its options, from the config, the project and the item.</param>
/// <param name="Hash">Covers those and every setting and tool that shapes its outputs.</param>
internal sealed record ModuleInput(Module Module, string Text, ParseOptions ParseOptions, string Hash);
