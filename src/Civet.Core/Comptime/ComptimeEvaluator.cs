using Civet.Core.Scripting;

namespace Civet.Core.Comptime;

/// <summary>Runs each <c>comptime</c> block in a sandbox of its own.</summary>
internal sealed class ComptimeEvaluator(ScriptLimits? limits = null) : IComptimeEvaluator
{
    public ComptimeResult Evaluate(string script, CancellationToken cancellationToken) =>
        ScriptSandbox.RunScript(script, EmbeddedScript.Read("serialize.js"), limits ?? ScriptLimits.Comptime, cancellationToken) switch
        {
            ScriptOutcome.Completed completed => new(completed.Text),
            ScriptOutcome.NeedsNode needs => new(null, HostDiagnostics.ComptimeNeedsNode,
                $"This comptime block uses '{needs.Feature}', which needs Node. Set CivetEngine=Node to compile with the project's own @danielx/civet."),
            ScriptOutcome.NotSerializable value => new(null, HostDiagnostics.ComptimeNotSerializable,
                $"The value of this comptime block cannot be written as code: {value.Reason}"),
            var other => new(null, HostDiagnostics.ComptimeFailed, $"This comptime block failed: {((ScriptOutcome.Failed)other).Reason}"),
        };
}
