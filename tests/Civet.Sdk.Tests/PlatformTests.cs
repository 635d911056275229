using System.Buffers.Binary;

namespace Civet.Sdk.Tests;

/// <summary>What can be checked of other platforms without running on them.</summary>
[TestClass]
public sealed class PlatformTests
{
    [TestMethod]
    [DataRow("win-x64", "PE 8664")]
    [DataRow("win-x86", "PE 8664")]
    [DataRow("win-arm64", "PE AA64")]
    [DataRow("linux-x64", "ELF 3E")]
    [DataRow("linux-musl-x64", "ELF 3E")]
    [DataRow("linux-arm64", "ELF B7")]
    [DataRow("linux-musl-arm64", "ELF B7")]
    [DataRow("osx-x64", "Mach-O 1000007")]
    [DataRow("osx-arm64", "Mach-O 100000C")]
    public void EachHostGetsAnEsbuildBuiltForIt(string host, string formatAndMachine)
    {
        using var workspace = new Workspace();
        workspace.WriteProject("App");

        var chosen = workspace.Dotnet("msbuild", "App", $"-p:NETCoreSdkPortableRuntimeIdentifier={host}", "-getProperty:_CivetPackagedEsbuild").Succeeded().Trim();

        // The file's extension follows the system that evaluates the project.
        Assert.AreEqual(formatAndMachine, Describe(File.ReadAllBytes(Directory.GetFiles(Path.GetDirectoryName(chosen)!).Single())));
    }

    private static string Describe(ReadOnlySpan<byte> program) => program switch
    {
        [(byte)'M', (byte)'Z', ..] => $"PE {BinaryPrimitives.ReadUInt16LittleEndian(program[(BinaryPrimitives.ReadInt32LittleEndian(program[0x3C..]) + 4)..]):X}",
        [0x7F, (byte)'E', (byte)'L', (byte)'F', ..] => $"ELF {BinaryPrimitives.ReadUInt16LittleEndian(program[0x12..]):X}",
        [0xCF, 0xFA, 0xED, 0xFE, ..] => $"Mach-O {BinaryPrimitives.ReadUInt32LittleEndian(program[4..]):X}",
        _ => "not a program",
    };
}
