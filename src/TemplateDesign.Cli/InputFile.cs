using System.CommandLine;

namespace TemplateDesign.Cli;

/// <summary>Reads a named file, or standard input for "-".</summary>
internal static class InputFile
{
    public const string StandardInput = "-";

    public static Argument<string> OrderArgument() =>
        new("ORDER") { Description = "A JSON, CSV, TSV, xlsx or dzn file, or - for standard input." };

    /// <summary>Reads the order, named after its file if it has no name, and prints the reader's warnings.</summary>
    public static LoadedOrder ReadOrder(string path, Settings settings, Terminal terminal)
    {
        var name = path == StandardInput ? null : Settings.From(
            new Dictionary<string, string> { [Setting.OrderName.Name] = Path.GetFileNameWithoutExtension(path) });
        var loaded = OrderFile.Read(Read(path, Limits.FileBytes, terminal), Path.GetExtension(path), settings, defaults: name);
        foreach (string warning in loaded.Warnings)
        {
            terminal.Tell("warning: " + SettingFlags.InTermsOfFlags(warning));
        }

        return loaded;
    }

    public static ReadOnlyMemory<byte> Read(string path, int mostBytes, Terminal terminal)
    {
        try
        {
            using var file = path == StandardInput ? null : Open(path);
            var input = file ?? terminal.Input;
            long length = input.CanSeek ? input.Length : 0;
            var content = new MemoryStream(length <= mostBytes ? (int)length : throw Refuse.LargerThan(mostBytes));
            var buffer = new byte[1 << 16];
            while (input.Read(buffer) is > 0 and var count)
            {
                content.Write(buffer, 0, content.Length + count <= mostBytes ? count : throw Refuse.LargerThan(mostBytes));
            }

            return content.GetBuffer().AsMemory(0, (int)content.Length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new OrderException(path, error is FileNotFoundException or DirectoryNotFoundException or ArgumentException
                ? "There is no such file. Check its name and folder."
                : Directory.Exists(path) ? "This is a folder. Name a file in it." : $"This cannot be read. {error.Message}");
        }
    }

    // The order is often still open in Excel.
    private static FileStream Open(string path) => new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
}
