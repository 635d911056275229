using System.Text;

namespace Civet.Core.Text;

/// <summary>A file's text, or the error that says why it has none.</summary>
internal readonly record struct DecodedSource(string Text, Diagnostic? Error);

/// <summary>The one place where users' bytes become text. It never guesses a code page and never substitutes a character.</summary>
internal static class SourceDecoder
{
    private static readonly Encoding Utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    public static DecodedSource Read(string path)
    {
        try
        {
            return Decode(File.ReadAllBytes(path), path);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return new("", HostDiagnostics.UnreadableFile(path, exception.Message));
        }
    }

    /// <summary>Decodes UTF-8, UTF-16 or UTF-32 and drops the byte-order mark. Line ends stay as they are.</summary>
    public static DecodedSource Decode(byte[] bytes, string? fileName)
    {
        var (encoding, start) = Detect(bytes);
        try
        {
            return new(encoding.GetString(bytes, start, bytes.Length - start), null);
        }
        catch (DecoderFallbackException)
        {
            return new("", LocateInvalidByte(bytes, start, encoding, fileName));
        }
    }

    private static (Encoding Encoding, int Start) Detect(byte[] bytes) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Utf8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Utf32(bigEndian: false), 4),
        [0, 0, 0xFE, 0xFF, ..] => (Utf32(bigEndian: true), 4),
        [0xFF, 0xFE, ..] => (Utf16(bigEndian: false), 2),
        [0xFE, 0xFF, ..] => (Utf16(bigEndian: true), 2),
        // Without a mark, the zero half of a first Latin character gives UTF-16 away.
        [not 0, 0, ..] => (Utf16(bigEndian: false), 0),
        [0, not 0, ..] => (Utf16(bigEndian: true), 0),
        _ => (Utf8, 0),
    };

    private static UnicodeEncoding Utf16(bool bigEndian) => new(bigEndian, byteOrderMark: false, throwOnInvalidBytes: true);

    private static UTF32Encoding Utf32(bool bigEndian) => new(bigEndian, byteOrderMark: false, throwOnInvalidCharacters: true);

    // The exception's own index differs between encodings and runtimes, so find the valid prefix by feeding single bytes.
    private static Diagnostic LocateInvalidByte(byte[] bytes, int start, Encoding encoding, string? fileName)
    {
        var decoder = encoding.GetDecoder();
        var valid = new StringBuilder();
        var characters = new char[4];
        var firstInvalid = start;
        try
        {
            for (var i = start; i < bytes.Length; i++)
            {
                var count = decoder.GetChars(bytes, i, 1, characters, 0, flush: i == bytes.Length - 1);
                valid.Append(characters, 0, count);
                if (count > 0)
                    firstInvalid = i + 1;
            }
        }
        catch (DecoderFallbackException)
        {
            // Everything before the invalid byte is now in `valid`.
        }
        var (line, column) = TextPosition.Of(valid.ToString(), valid.Length);
        var name = encoding switch { UnicodeEncoding => "UTF-16", UTF32Encoding => "UTF-32", _ => "UTF-8" };
        return HostDiagnostics.InvalidEncoding(fileName, line, column, name, bytes[firstInvalid]);
    }
}
