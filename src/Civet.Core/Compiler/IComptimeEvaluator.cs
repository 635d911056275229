namespace Civet.Core;

/// <summary>Runs <c>comptime</c> blocks for the compiler, which has no JavaScript engine of its own.</summary>
internal interface IComptimeEvaluator
{
    /// <summary>Runs a script and serializes its completion value, awaited if it is a promise.</summary>
    ComptimeResult Evaluate(string script, CancellationToken cancellationToken);
}

/// <summary>A JavaScript expression for a block's value, or the code and message of why there is none.</summary>
internal sealed record ComptimeResult(string? Expression, string? ErrorCode = null, string? ErrorMessage = null);
