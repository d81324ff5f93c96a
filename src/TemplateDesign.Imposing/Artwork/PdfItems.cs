using PdfSharp.Pdf;
using PdfSharp.Pdf.Advanced;

namespace TemplateDesign.Imposing;

/// <summary>Reads PDF values, any of which may be a reference to the value.</summary>
internal static class PdfItems
{
    /// <summary>The value; null if there is none, or its object is missing from the file.</summary>
    public static PdfItem? Value(PdfItem? item) => ((item as PdfReference)?.Value ?? item) switch
    {
        PdfNull or PdfNullObject or PdfReference => null,
        var value => value,
    };

    /// <summary>The values of an array, or else the one value.</summary>
    public static IEnumerable<PdfItem?> Each(PdfItem? item) => Value(item) switch
    {
        null => [],
        PdfArray array => array.Elements.Select(Value),
        var one => [one],
    };
}
