using System.Text;
using Microsoft.AspNetCore.Http;

namespace Civet.Watch.Serving;

/// <summary>The body of a response to a navigation. HTML goes through a <see cref="HashEraser"/> as it is written, so streamed pages still stream.</summary>
internal sealed class PageStream(HttpResponse response, Stream body, HashEraser eraser) : Stream
{
    private bool _hasHtml;

    public bool IsHtml => response.ContentType?.StartsWith("text/html", StringComparison.OrdinalIgnoreCase) == true && response.Headers.ContentEncoding.Count == 0;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    /// <summary>Ends a page with <paramref name="markup"/>, which a browser takes into the body even after its end tag.</summary>
    public async Task FinishAsync(string markup)
    {
        if (_hasHtml)
            await body.WriteAsync((byte[])[.. eraser.Finish(), .. Encoding.ASCII.GetBytes(markup)]);
    }

    public override void Write(byte[] buffer, int offset, int count) => body.Write(Filter(buffer.AsMemory(offset, count)).Span);

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default) => body.WriteAsync(Filter(buffer), cancellationToken);

    public override void Flush() => body.Flush();

    public override Task FlushAsync(CancellationToken cancellationToken) => body.FlushAsync(cancellationToken);

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private ReadOnlyMemory<byte> Filter(ReadOnlyMemory<byte> piece)
    {
        _hasHtml |= IsHtml && !piece.IsEmpty;
        if (_hasHtml && !response.HasStarted)
            response.ContentLength = null;
        return _hasHtml ? eraser.Push(piece.Span) : piece;
    }
}
