namespace Civet.Core;

/// <summary>A literal module specifier in an import, a re-export or an <c>import(…)</c> call.</summary>
/// <param name="Specifier">The specifier as written, without quotes.</param>
/// <param name="Line">Its line, from 1.</param>
/// <param name="Column">Its column, from 1.</param>
/// <param name="IsTypeOnly">Whether the whole import is erased from JavaScript.</param>
/// <param name="IsDynamic">Whether the output loads it with <c>import(…)</c>.</param>
internal sealed record ModuleReference(string Specifier, int Line, int Column, bool IsTypeOnly, bool IsDynamic);
