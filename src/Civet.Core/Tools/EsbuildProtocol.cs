using System.Text;

namespace Civet.Core.Tools;

/// <summary>A request, which either side may send, or the response to one.</summary>
internal sealed record EsbuildPacket(int Id, bool IsResponse, Dictionary<string, object?> Value);

/// <summary>
/// The wire format of <c>esbuild --service</c>, which esbuild's own JavaScript API uses. A value is null, a bool,
/// an int, a string, a byte array, a list of values or a dictionary of values.
/// </summary>
internal static class EsbuildProtocol
{
    private const int MaxFrameLength = 1 << 29;

    private enum Tag : byte { Null, Boolean, Integer, Text, Bytes, List, Dictionary }

    public static byte[] Encode(EsbuildPacket packet)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(0);
        writer.Write((packet.Id << 1) | (packet.IsResponse ? 1 : 0));
        WriteValue(writer, packet.Value);
        stream.Position = 0;
        writer.Write((int)stream.Length - sizeof(int));
        return stream.ToArray();
    }

    /// <summary>Reads one length-prefixed block. The first that esbuild sends is its version; the rest are packets.</summary>
    /// <exception cref="IOException">The stream ended, or does not hold this protocol.</exception>
    public static byte[] ReadFrame(BinaryReader reader)
    {
        var length = reader.ReadInt32();
        if (length is < 0 or > MaxFrameLength)
            throw new IOException("The output is not esbuild's protocol.");
        var bytes = reader.ReadBytes(length);
        return bytes.Length == length ? bytes : throw new EndOfStreamException();
    }

    /// <exception cref="IOException">The frame is not a packet.</exception>
    public static EsbuildPacket Decode(byte[] frame)
    {
        using var reader = new BinaryReader(new MemoryStream(frame));
        var header = reader.ReadInt32();
        return new(header >> 1, (header & 1) == 1, ReadValue(reader) as Dictionary<string, object?> ?? throw new IOException("The packet holds no dictionary."));
    }

    private static void WriteValue(BinaryWriter writer, object? value)
    {
        switch (value)
        {
            case null:
                writer.Write((byte)Tag.Null);
                break;
            case bool flag:
                writer.Write((byte)Tag.Boolean);
                writer.Write(flag);
                break;
            case int number:
                writer.Write((byte)Tag.Integer);
                writer.Write(number);
                break;
            case string text:
                writer.Write((byte)Tag.Text);
                WriteFrame(writer, Encoding.UTF8.GetBytes(text));
                break;
            case byte[] bytes:
                writer.Write((byte)Tag.Bytes);
                WriteFrame(writer, bytes);
                break;
            case IReadOnlyList<object?> list:
                writer.Write((byte)Tag.List);
                writer.Write(list.Count);
                foreach (var item in list)
                    WriteValue(writer, item);
                break;
            case IReadOnlyDictionary<string, object?> dictionary:
                writer.Write((byte)Tag.Dictionary);
                writer.Write(dictionary.Count);
                foreach (var entry in dictionary)
                {
                    WriteFrame(writer, Encoding.UTF8.GetBytes(entry.Key));
                    WriteValue(writer, entry.Value);
                }
                break;
            default:
                throw new ArgumentException($"esbuild's protocol has no {value.GetType()}.", nameof(value));
        }
    }

    private static void WriteFrame(BinaryWriter writer, byte[] bytes)
    {
        writer.Write(bytes.Length);
        writer.Write(bytes);
    }

    private static object? ReadValue(BinaryReader reader) => (Tag)reader.ReadByte() switch
    {
        Tag.Null => null,
        Tag.Boolean => reader.ReadBoolean(),
        Tag.Integer => reader.ReadInt32(),
        Tag.Text => ReadText(reader),
        Tag.Bytes => ReadFrame(reader),
        Tag.List => Enumerable.Range(0, reader.ReadInt32()).Select(_ => ReadValue(reader)).ToArray(),
        Tag.Dictionary => Enumerable.Range(0, reader.ReadInt32()).ToDictionary(_ => ReadText(reader), _ => ReadValue(reader)),
        _ => throw new IOException("The packet holds an unknown kind of value."),
    };

    private static string ReadText(BinaryReader reader) => Encoding.UTF8.GetString(ReadFrame(reader));
}
