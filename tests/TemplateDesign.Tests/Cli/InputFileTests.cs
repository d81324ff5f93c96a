using System.IO.Compression;
using TemplateDesign.Cli;
using TemplateDesign.Tests.Formats;

namespace TemplateDesign.Tests.Cli;

public class InputFileTests
{
    [Theory]
    [InlineData(1_000)]
    [InlineData(17_000_000)]
    public void A_pipe_is_read_up_to_the_limit_and_refused_past_it(int limit)
    {
        byte[] content = new byte[limit];
        content[^1] = 7;

        Assert.True(Read(content, limit).Span.SequenceEqual(content));
        Assert.Equal(Refusal.TooLarge, Assert.Throws<OrderException>(() => Read(content, limit - 1)).Refusal);
    }

    /// <summary>Unpacking gives a stream that, like a pipe, has no length.</summary>
    private static ReadOnlyMemory<byte> Read(byte[] content, int limit)
    {
        byte[] packed = Files.Bytes(output =>
        {
            using var packer = new DeflateStream(output, CompressionLevel.Fastest, leaveOpen: true);
            packer.Write(content);
        });
        using var pipe = new DeflateStream(new MemoryStream(packed), CompressionMode.Decompress);
        return InputFile.Read(InputFile.StandardInput, limit, new(pipe, Stream.Null, Stream.Null));
    }
}
