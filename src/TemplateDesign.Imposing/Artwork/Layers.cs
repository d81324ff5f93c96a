using PdfSharp.Pdf;

namespace TemplateDesign.Imposing;

/// <summary>Carries a file's layers over to the plates. Without their states, a hidden one would print.</summary>
internal static class Layers
{
    public static void Merge(PdfDocument source, PdfDocument plates, ObjectCopier copier)
    {
        if (PdfItems.Value(source.Internals.Catalog.Elements["/OCProperties"]) is not PdfDictionary properties)
        {
            return;
        }

        var states = PdfItems.Value(properties.Elements["/D"]) as PdfDictionary ?? new();
        var layers = PdfItems.Each(properties.Elements["/OCGs"]).ToList();
        var hidden = states.Elements.GetName("/BaseState") == "/OFF"
            ? layers.Except(PdfItems.Each(states.Elements["/ON"]))
            : PdfItems.Each(states.Elements["/OFF"]);
        var merged = Child<PdfDictionary>(plates.Internals.Catalog, "/OCProperties");
        var mergedStates = Child<PdfDictionary>(merged, "/D");
        Append(merged, "/OCGs", layers);
        Append(mergedStates, "/Order", layers);
        Append(mergedStates, "/OFF", hidden);
        Append(mergedStates, "/AS", PdfItems.Each(states.Elements["/AS"]));

        void Append(PdfDictionary owner, string key, IEnumerable<PdfItem?> items)
        {
            foreach (var copy in items.Select(copier.Copy).OfType<PdfItem>())
            {
                Child<PdfArray>(owner, key).Elements.Add(copy);
            }
        }
    }

    private static T Child<T>(PdfDictionary owner, string key)
        where T : PdfObject, new() => (T)(owner.Elements[key] ??= new T());
}
