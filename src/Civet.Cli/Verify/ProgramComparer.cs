using System.Text.Json;
using Civet.Core.Engines;

namespace Civet.Cli.Verify;

/// <summary>How two outputs differ, and the offset in each at which they first do.</summary>
internal sealed record Difference(string Kind, int ExpectedAt, int ActualAt);

/// <summary>Asks <c>compare.mjs</c> whether two outputs are the same program, which takes TypeScript's own parser.</summary>
internal sealed class ProgramComparer(EngineSettings settings, string typeScriptFolder) : IDisposable
{
    public const string ExpectedDoesNotParse = "expected does not parse";

    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web);

    private readonly NodeProcess _node = new(settings, $"\"{Path.Combine(AppContext.BaseDirectory, "Verify", "compare.mjs")}\"", "compared:", ("CIVET_TYPESCRIPT", typeScriptFolder));

    /// <summary>Null if they are the same program. Safe to call from several threads at once.</summary>
    public Difference? Compare(string expected, string actual, CancellationToken cancellationToken)
    {
        lock (_node)
        {
            try
            {
                _node.Send(JsonSerializer.Serialize(new { expected, actual }));
                return JsonSerializer.Deserialize<Difference>(_node.Receive(cancellationToken), Json);
            }
            catch (NodeFailedException failure)
            {
                throw new IOException($"The Node process that compares outputs {failure.Message}", failure);
            }
        }
    }

    public void Dispose() => _node.Dispose();
}
