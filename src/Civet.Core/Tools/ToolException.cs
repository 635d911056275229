namespace Civet.Core.Tools;

/// <summary>An outside program could not start, crashed, or broke its protocol. The message names it and holds its output.</summary>
internal sealed class ToolException(string message, Exception? cause = null) : Exception(message, cause);
