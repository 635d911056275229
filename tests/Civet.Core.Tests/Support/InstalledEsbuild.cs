using System.Runtime.InteropServices;

namespace Civet.Core.Tests.Support;

/// <summary>The esbuild that the SDK packs for this platform, installed on first use.</summary>
internal static class InstalledEsbuild
{
    private static readonly Lazy<string> Installed = new(() =>
    {
        var architecture = RuntimeInformation.OSArchitecture == Architecture.Arm64 ? "arm64" : "x64";
        var binary = OperatingSystem.IsWindows() ? $"win32-{architecture}/esbuild.exe" : $"{(OperatingSystem.IsMacOS() ? "darwin" : "linux")}-{architecture}/bin/esbuild";
        using var turn = Checkout.AwaitTurnToInstall();
        new Command(Checkout.Root, "dotnet", "msbuild", "src/Civet.Sdk", "-t:InstallEsbuild", "-nodeReuse:false").Run().Succeeded();
        return System.IO.Path.GetFullPath($"src/Civet.Sdk/esbuild/node_modules/@esbuild/{binary}", Checkout.Root);
    });

    public static string Path => Installed.Value;
}
