using System.Globalization;
using System.IO.Compression;
using System.Xml;
using TemplateDesign.Formats.Text;

namespace TemplateDesign.Formats.Tables.Workbooks;

/// <summary>The zip file of XML parts that an xlsx or ods workbook is.</summary>
internal sealed class WorkbookPackage : IDisposable
{
    private const int MostParts = 10_000;

    private readonly ZipArchive zip;
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Unpacks nothing. ZipArchive never yields more than an entry declares, so those sizes can be trusted.</summary>
    public WorkbookPackage(byte[] content)
    {
        zip = new(new MemoryStream(content));
        if (zip.Entries.Count > MostParts
            || zip.Entries.Sum(entry => Math.Clamp(entry.Length, 0, int.MaxValue)) > Limits.UnpackedBytes)
        {
            throw Refuse.TooLarge(Invariant(
                $"It unpacks to over {Limits.UnpackedBytes >> 20} MB or {MostParts:N0} parts. Copy the order to a new file."));
        }

        foreach (var entry in zip.Entries)
        {
            parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;
        }
    }

    /// <summary>The attribute with this name, in whatever namespace: those of Strict workbooks differ.</summary>
    public static string? Attribute(XmlReader xml, string name)
    {
        string? value = null;
        while (value is null && xml.MoveToNextAttribute())
        {
            value = xml.LocalName == name && xml.Prefix != "xmlns" ? xml.Value : null;
        }

        xml.MoveToElement();
        return value;
    }

    public static int? Whole(XmlReader xml, string name) =>
        Attribute(xml, name) is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    /// <summary>Moves to the next node inside the element that started at this depth; false at its end.</summary>
    public static bool ReadInside(XmlReader xml, int depth) =>
        !(xml.Depth == depth && xml.IsEmptyElement) && xml.Read() && xml.Depth > depth;

    public bool Has(string path) => parts.ContainsKey(path);

    /// <summary>A part can be opened once, so that many worksheets cannot all unpack the same large one.</summary>
    public XmlReader Open(string path) => parts.Remove(path, out var part)
        ? XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true, CheckCharacters = false })
        : throw new InvalidDataException();

    /// <summary>The reader at the start of each element of a part; nothing if there is no such part.</summary>
    public IEnumerable<XmlReader> Elements(string? path)
    {
        using var xml = path is not null && Has(path) ? Open(path) : null;
        while (xml?.Read() == true)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                yield return xml;
            }
        }
    }

    public void Dispose() => zip.Dispose();
}
