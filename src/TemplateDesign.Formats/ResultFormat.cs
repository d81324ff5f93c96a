namespace TemplateDesign.Formats;

/// <summary>A form in which a result can be written.</summary>
internal sealed class ResultFormat
{
    public static readonly ResultFormat Json = new("json", ".json", "application/json", (output, _, result, _) => ResultJson.Write(output, result));

    public static readonly ResultFormat[] All = [Json];

    private readonly Action<Stream, Order, SolveResult, int?> write;

    private ResultFormat(string name, string extension, string mediaType, Action<Stream, Order, SolveResult, int?> write) =>
        (Name, Extension, MediaType, this.write) = (name, extension, mediaType, write);

    public string Name { get; }

    /// <summary>With its dot.</summary>
    public string Extension { get; }

    public string MediaType { get; }

    /// <exception cref="OrderException">There is no such format.</exception>
    public static ResultFormat Named(string name) =>
        Array.Find(All, format => format.Name.Equals(name, StringComparison.OrdinalIgnoreCase)) ?? throw new OrderException(
            "format", $"{Refuse.Quote(name)} is not a format. Use one of: {string.Join(", ", All.Select(format => format.Name))}.");

    /// <summary>Writes synchronously, and leaves the stream open. <paramref name="columns"/> is <see cref="Settings.Columns"/>.</summary>
    public void Write(Stream output, Order order, SolveResult result, int? columns = null) => write(output, order, result, columns);
}
