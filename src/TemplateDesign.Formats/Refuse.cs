namespace TemplateDesign.Formats;

/// <summary>Errors about a file as a whole, and the way that messages quote what a user wrote.</summary>
internal static class Refuse
{
    private const int LongestQuote = 60;

    public static OrderException Invalid(string message) => new("file", message);

    public static OrderException TooLarge(string message) => new("file", message) { Refusal = Refusal.TooLarge };

    public static OrderException UnsupportedType(string what) =>
        new("file", $"This is {what}. Save the order as xlsx, CSV or JSON.") { Refusal = Refusal.UnsupportedType };

    public static string Quote(string text) => $"\"{Shorten(text)}\"";

    public static string Shorten(string text) =>
        text.Length <= LongestQuote ? text : text[..(char.IsLowSurrogate(text[LongestQuote]) ? LongestQuote - 1 : LongestQuote)] + "...";
}
