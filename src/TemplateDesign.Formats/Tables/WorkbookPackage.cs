using System.IO.Compression;
using System.Xml;

namespace TemplateDesign.Formats;

/// <summary>
/// The zip file under a workbook, for what the library does not tell: its unpacked size, and cells that lack a value.
/// </summary>
internal sealed class WorkbookPackage(Stream stream) : IDisposable
{
    private const int MostParts = 10_000;

    private readonly ZipArchive zip = new(stream);
    private Dictionary<string, ZipArchiveEntry>? worksheets;

    /// <summary>Unpacks nothing. ZipArchive never yields more than an entry declares, so those sizes can be trusted.</summary>
    public void RefuseIfUnfit()
    {
        if (zip.Entries.Count > MostParts || zip.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedBytes)
        {
            throw Refuse.TooLarge(Invariant(
                $"It unpacks to over {Limits.UnpackedBytes >> 20} MB or {MostParts:N0} parts. Copy the order to a new file."));
        }

        if (Part("workbook.xml") is null)
        {
            throw Refuse.UnsupportedType("a zip file, but not an xlsx workbook");
        }
    }

    /// <summary>
    /// Errors such as #REF!, and formulas that were saved without their value, by reference. The library calls both empty.
    /// </summary>
    public Dictionary<string, Cell> CellsWithoutValue(string worksheet)
    {
        Dictionary<string, Cell> cells = [];
        if (!(worksheets ??= FindWorksheets()).TryGetValue(worksheet, out var part))
        {
            return cells;
        }

        using var xml = Open(part);
        string reference = "", type = "";
        while (xml.Read())
        {
            switch (xml.NodeType == XmlNodeType.Element ? xml.LocalName : "")
            {
                case "c":
                    (reference, type) = (xml.GetAttribute("r") ?? "", xml.GetAttribute("t") ?? "");
                    break;

                // A formula of type "str" may really give empty text.
                case "f" when type != "str":
                    cells[reference] = Cell.Uncalculated;
                    break;
                case "v" when !xml.IsEmptyElement && xml.Read() && xml.NodeType == XmlNodeType.Text:
                    cells.Remove(reference);
                    if (type == "e")
                    {
                        cells[reference] = new(xml.Value);
                    }

                    break;
            }
        }

        return cells;
    }

    public void Dispose() => zip.Dispose();

    private static XmlReader Open(ZipArchiveEntry part) =>
        XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });

    private ZipArchiveEntry? Part(string path) =>
        zip.Entries.FirstOrDefault(
            entry => entry.FullName.Replace('\\', '/').Equals("xl/" + path, StringComparison.OrdinalIgnoreCase));

    private Dictionary<string, ZipArchiveEntry> FindWorksheets()
    {
        var targets = Elements("_rels/workbook.xml.rels", "Relationship")
            .ToDictionary(link => link["Id"], link => link["Target"]);
        Dictionary<string, ZipArchiveEntry> found = [];
        foreach (var worksheet in Elements("workbook.xml", "sheet"))
        {
            if (Part(targets[worksheet["id"]].Replace("/xl/", "")) is { } part)
            {
                found[worksheet["name"]] = part;
            }
        }

        return found;
    }

    /// <summary>The attributes of each element with the given name.</summary>
    private IEnumerable<Dictionary<string, string>> Elements(string path, string name)
    {
        using var xml = Open(Part(path) ?? throw new InvalidDataException());
        for (int count = 0; xml.Read();)
        {
            if (xml.NodeType == XmlNodeType.Element && xml.LocalName == name)
            {
                Dictionary<string, string> attributes = [];
                while (xml.MoveToNextAttribute())
                {
                    attributes[xml.LocalName] = xml.Value;
                }

                yield return ++count <= MostParts ? attributes : throw new InvalidDataException();
            }
        }
    }
}
