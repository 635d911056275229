using Civet.Core.Text;

namespace Civet.Core.Configuration;

/// <summary>Reads language options one at a time, so that each bad one is reported at its own place and left out.</summary>
internal static class OptionChecker
{
    public static ParseOptions FromDirective(string? directive, string? file, List<Diagnostic> diagnostics) =>
        Combine(directive?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [], ParseOptions.Parse, file, _ => default, diagnostics);

    public static ParseOptions Combine<T>(IEnumerable<T> written, Func<T, ParseOptions> parse, string? file, Func<T, TextPosition> locate, List<Diagnostic> diagnostics)
    {
        var options = ParseOptions.Default;
        foreach (var item in written)
        {
            void Report(Func<TextPosition, Diagnostic> create) => diagnostics.Add(create(locate(item)));
            try
            {
                var option = parse(item);
                if (option.UnknownNames.FirstOrDefault() is { } name)
                    Report(at => HostDiagnostics.UnknownOption(file, at.Line, at.Column, name, OptionNames.Nearest(name)));
                else if (option.Settings is [{ Key: "comptime", Value: not false }])
                    Report(at => HostDiagnostics.ComptimeIsNotAnOption(file, at.Line, at.Column));
                else
                    options = options.With(option);
            }
            catch (FormatException exception)
            {
                Report(at => HostDiagnostics.InvalidSetting(file, at.Line, at.Column, exception.Message));
            }
        }
        return options;
    }
}
