namespace TemplateDesign.Cli;

/// <summary>
/// A file that is opened before the solve, so that a bad path costs no time, and emptied only when there is a result.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly FileStream stream;
    private bool discard;

    public OutputFile(string path, string orderPath)
    {
        try
        {
            discard = !Path.Exists(path);
            if (!discard && orderPath != InputFile.StandardInput && Target(path).Equals(Target(orderPath), PathComparison))
            {
                throw new OrderException("--output", "This is the order itself. Name another file.");
            }

            stream = new(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.Read, bufferSize: 0);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new OrderException("--output", $"{path} cannot be written. {error.Message}");
        }
    }

    private static StringComparison PathComparison =>
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    public void Replace(Action<Stream> write)
    {
        if (stream is { CanSeek: true, Length: > 0 })
        {
            stream.SetLength(0);
        }

        write(stream);
        discard = false;
    }

    public void Dispose()
    {
        stream.Dispose();
        if (discard)
        {
            File.Delete(stream.Name);
        }
    }

    private static string Target(string path) =>
        File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName ?? Path.GetFullPath(path);
}
