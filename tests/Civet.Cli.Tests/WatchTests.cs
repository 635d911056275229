namespace Civet.Cli.Tests;

[TestClass]
public sealed class WatchTests : ToolTest
{
    [TestMethod]
    public async Task FollowsEditsAdditionsErrorsAndConfigs()
    {
        Files.Write("src/a.civet", "a is 1");
        using var log = new StringWriter();
        using var stop = new CancellationTokenSource();
        var errors = TextWriter.Synchronized(log);
        var watching = new CommandLine(new(Files.Root, null, TextWriter.Null, errors)).RunAsync(["-w", "src", "-o", "out/.ts"], stop.Token);

        // Waits for the next pass to end, and gives what it printed.
        string NextPass()
        {
            var printed = "";
            Assert.IsTrue(SpinWait.SpinUntil(() =>
            {
                lock (errors)
                    return (printed = log.ToString()).Contains("Watching") && log.GetStringBuilder().Clear().Length == 0;
            }, TimeSpan.FromMinutes(1)), printed);
            return printed;
        }

        string Save(string path, string text)
        {
            File.Move(Files.Write("saving.tmp", text), Files[path], overwrite: true);
            return NextPass();
        }

        try
        {
            Assert.Contains("Compiled src/a.civet", NextPass());
            Assert.Contains("a === 1", Files.Read("out/a.ts"));

            Assert.Contains("src/b.civet(1,", Save("src/b.civet", "b := ]"));
            Assert.DoesNotContain("a.civet", Save("src/b.civet", "b := 22"));
            Assert.Contains("const b = 22", Files.Read("out/b.ts"));

            Save("civetconfig.json", """{ "parseOptions": { "objectIs": true } }""");
            Assert.Contains("Object.is", Files.Read("out/a.ts"));
        }
        finally
        {
            await stop.CancelAsync();
        }
        Assert.AreEqual(0, await watching);
    }
}
