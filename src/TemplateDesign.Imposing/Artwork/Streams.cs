using System.IO.Compression;
using PdfSharp.Pdf;
using PdfSharp.Pdf.Filters;

namespace TemplateDesign.Imposing;

/// <summary>Packs and unpacks PDF streams. The library takes a damaged one for a short one, and sets no limit on size.</summary>
internal static class Streams
{
    private const int MostContentBytes = 200 << 20;
    private const long MostStreamBytes = 2000L << 20;

    /// <summary>Adds a compressed stream to the plates.</summary>
    public static PdfDictionary Add(PdfDocument plates, ReadOnlySpan<byte> content)
    {
        using var packed = new MemoryStream();
        using (var packer = new ZLibStream(packed, CompressionLevel.Optimal, leaveOpen: true))
        {
            // With nothing written there would be no header either.
            packer.Write(content.IsEmpty ? "\n"u8 : content);
        }

        var stream = new PdfDictionary(plates);
        stream.CreateStream(packed.ToArray());
        stream.Elements["/Filter"] = new PdfName("/FlateDecode");
        plates.Internals.AddObject(stream);
        return stream;
    }

    /// <summary>A page's drawing instructions, unpacked and joined.</summary>
    /// <exception cref="ArtworkException">They are missing, damaged or too large.</exception>
    public static ReadOnlySpan<byte> Content(PdfPage page)
    {
        var content = new MemoryStream();
        var contents = page.Elements["/Contents"];
        foreach (var part in contents is not null && PdfItems.Value(contents) is null ? [null] : PdfItems.Each(contents))
        {
            if (part is not PdfDictionary { Stream.Value: var bytes } stream)
            {
                throw ArtworkException.Damaged("the page's content is missing");
            }

            if (Filters(stream) is ["/FlateDecode"] && !stream.Elements.ContainsKey("/DecodeParms"))
            {
                Inflate(bytes, content, MostContentBytes - content.Length);
            }
            else
            {
                Verify(stream, MostContentBytes);
                content.Write(Filters(stream) is [] ? bytes : Decode(stream));
            }

            content.WriteByte(content.Length <= MostContentBytes ? (byte)'\n' : throw TooLarge());
        }

        return content.GetBuffer().AsSpan(0, (int)content.Length);
    }

    /// <summary>Unpacks a compressed font, picture or form to nowhere, to see that it is whole.</summary>
    /// <exception cref="ArtworkException">It is damaged or too large.</exception>
    public static void Verify(PdfDictionary stream, long mostBytes = MostStreamBytes)
    {
        if (Filters(stream) is ["/FlateDecode", ..])
        {
            Inflate(stream.Stream.Value, Stream.Null, mostBytes);
        }
    }

    private static List<string?> Filters(PdfDictionary stream) =>
        [.. PdfItems.Each(stream.Elements["/Filter"]).Select(filter => filter?.ToString())];

    private static byte[] Decode(PdfDictionary stream) =>
        Filtering.Decode(stream.Stream.Value, PdfItems.Value(stream.Elements["/Filter"])!, stream.Elements["/DecodeParms"])
        ?? throw ArtworkException.Damaged("the page's content cannot be unpacked");

    private static void Inflate(byte[] packed, Stream target, long mostBytes)
    {
        const int HeaderBytes = 2;
        using var source = new WatchedStream(packed);
        Drain(new ZLibStream(source, CompressionMode.Decompress), target, mostBytes);
        if (source.RanOut && packed.Length > HeaderBytes)
        {
            // Some writers leave the checksum off data that is whole.
            using var bare = new WatchedStream(packed) { Position = HeaderBytes };
            Drain(new DeflateStream(bare, CompressionMode.Decompress), Stream.Null, mostBytes);
            if (bare.RanOut)
            {
                throw ArtworkException.Damaged("some of its compressed data is cut short");
            }
        }
    }

    private static void Drain(Stream inflater, Stream target, long mostBytes)
    {
        Span<byte> buffer = stackalloc byte[1 << 14];
        try
        {
            while (inflater.Read(buffer) is > 0 and var count)
            {
                target.Write((mostBytes -= count) >= 0 ? buffer[..count] : throw TooLarge());
            }
        }
        catch (InvalidDataException)
        {
            throw ArtworkException.Damaged("some of its compressed data is corrupt");
        }
        finally
        {
            inflater.Dispose();
        }
    }

    private static ArtworkException TooLarge() => new(Invariant(
        $"unpacks to over {MostContentBytes >> 20} MB on a page or {MostStreamBytes >> 20:N0} MB in a picture. Simplify it."));

    /// <summary>The inflater stops at the end of whole data. If it asks for more than there is, the end is missing.</summary>
    private sealed class WatchedStream(byte[] bytes) : MemoryStream(bytes, writable: false)
    {
        public bool RanOut { get; private set; }

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = base.Read(buffer, offset, count);
            RanOut |= read == 0;
            return read;
        }
    }
}
