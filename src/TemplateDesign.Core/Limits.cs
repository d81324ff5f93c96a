namespace TemplateDesign;

/// <summary>The largest input accepted. Within these, no count can overflow 64 bits and no cost a decimal.</summary>
internal static class Limits
{
    public const int Variations = 10_000;
    public const int Slots = 1_000;
    public const int Dies = 20;
    public const int InksPerVariation = 100;
    public const int ReferenceLength = 200;
    public const long Quantity = 1_000_000_000;
    public const int Percent = 1_000_000;
    public const long Cost = 1_000_000_000;
    public const int Seconds = 3_600;
    public const long Effort = 1_000_000_000;
    public const int FileBytes = 10 * 1024 * 1024;
    public const int UnpackedBytes = 100 * 1024 * 1024;

    /// <summary>The most templates in a plan that is written out.</summary>
    public const int Templates = 100_000;

    /// <summary>Templates times variations: every template lists every variation, so this bounds a plan's file.</summary>
    public const long PlanCells = 200_000_000;
}
