#if NETFRAMEWORK
using System.Reflection;

namespace Civet.Tasks;

/// <summary>
/// Stands in for binding redirects, which a task cannot add to MSBuild.exe: when one of our dependencies asks for an
/// older version of another, .NET Framework gets the one that we ship.
/// </summary>
internal static class DependencyResolver
{
    public static void Install()
    {
        var directory = Path.GetDirectoryName(typeof(DependencyResolver).Assembly.Location)!;
        AppDomain.CurrentDomain.AssemblyResolve += (_, request) =>
        {
            var wanted = new AssemblyName(request.Name);
            var path = Path.Combine(directory, wanted.Name + ".dll");
            return File.Exists(path) && AssemblyName.GetAssemblyName(path).Version >= wanted.Version ? Assembly.LoadFrom(path) : null;
        };
    }
}
#endif
