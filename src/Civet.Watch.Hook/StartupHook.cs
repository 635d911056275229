using System.Reflection;
using System.Runtime.Loader;

/// <summary>The runtime calls this, by its name, before the app's <c>Main</c>. It has ASP.NET Core start the watcher.</summary>
internal static class StartupHook
{
    private const string Watcher = "Civet.Watch";
    private const string HostingStartups = "ASPNETCORE_HOSTINGSTARTUPASSEMBLIES";

    public static void Initialize()
    {
        if (Environment.GetEnvironmentVariable("DOTNET_WATCH") != "1")
            return;

        var context = new FolderContext(Path.GetDirectoryName(typeof(StartupHook).Assembly.Location)!);
        AssemblyLoadContext.Default.Resolving += (_, name) => name.Name == Watcher ? context.LoadFromAssemblyName(name) : null;
        Environment.SetEnvironmentVariable(HostingStartups, $"{Environment.GetEnvironmentVariable(HostingStartups)};{Watcher}");
    }

    /// <summary>Keeps the compiler's dependencies apart from the app's own versions of them. The frameworks are shared.</summary>
    private sealed class FolderContext(string folder) : AssemblyLoadContext(Watcher)
    {
        protected override Assembly? Load(AssemblyName name) =>
            Path.Combine(folder, name.Name + ".dll") is var path && File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }
}
