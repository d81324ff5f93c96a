namespace TemplateDesign.Formats;

/// <summary>How a file was read, whether or not it holds a valid order.</summary>
internal sealed record Reading(
    IReadOnlyList<Variation> Variations, IReadOnlyList<string> Warnings, IReadOnlyList<Fault> Faults, TableReading? Table)
{
    public bool Valid => Faults.Count == 0;

    public decimal Total => Variations.Sum(variation => (decimal)variation.Quantity);

    public IReadOnlyList<LeftOut> LeftOut => Table?.LeftOut ?? [];
}
