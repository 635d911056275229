namespace Civet.Sdk.Tests.Support;

/// <summary>The projects in <c>samples</c>.</summary>
internal static class Samples
{
    /// <summary>Copies projects as a fresh clone has them, so that they build with the package under test.</summary>
    public static void CopySamples(this Workspace workspace, params string[] projects)
    {
        foreach (var project in projects)
        {
            var folder = Path.Combine(Checkout.Root, "samples", project);
            foreach (var file in Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Select(file => Path.GetRelativePath(folder, file)))
            {
                if (file.Split(Path.DirectorySeparatorChar)[0] is not ("bin" or "obj" or "node_modules"))
                    workspace.Files.Write(Path.Combine(project, file), File.ReadAllBytes(Path.Combine(folder, file)));
            }
        }
    }
}
