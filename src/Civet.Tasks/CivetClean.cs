using Civet.Core.Build;
using Microsoft.Build.Framework;

namespace Civet.Tasks;

/// <summary>Deletes what <see cref="CivetCompile"/> wrote.</summary>
[MSBuildMultiThreadableTask]
public sealed class CivetClean : CivetTask
{
    private protected override void Run(CancellationToken cancellationToken)
    {
        foreach (var diagnostic in IntermediateFolder.Clean(ProjectFile, ToFullPath(IntermediateDir), ToFullPathIfSet(OutDir), cancellationToken))
            Report(diagnostic);
    }
}
