namespace TemplateDesign.Formats.Tables.Columns;

internal static class Preference
{
    /// <summary>The better columns; all of them if none is better.</summary>
    public static List<Column> Prefer(this List<Column> columns, Predicate<Column> better) =>
        columns.FindAll(better) is [_, ..] some ? some : columns;
}
