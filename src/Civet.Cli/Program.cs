using System.Text;
using Civet.Cli;

// Code is UTF-8 whatever the console's code page is.
using var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(encoderShouldEmitUTF8Identifier: false)) { AutoFlush = true };
var terminal = new Terminal(Environment.CurrentDirectory, Console.IsInputRedirected ? Console.OpenStandardInput() : null, output, Console.Error);
return await new CommandLine(terminal).RunAsync(args, CancellationToken.None);
