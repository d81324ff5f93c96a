using System.Buffers;
using System.Text.Encodings.Web;

namespace TemplateDesign.Formats.Json;

/// <summary>
/// Escapes exactly as the relaxed encoder does, but starts it only for text that is not plain ASCII. Starting it takes
/// longer than most solves.
/// </summary>
internal sealed class PlainTextEncoder : JavaScriptEncoder
{
    public static readonly PlainTextEncoder Instance = new();

    public override int MaxOutputCharactersPerInputCharacter => UnsafeRelaxedJsonEscaping.MaxOutputCharactersPerInputCharacter;

    public override unsafe int FindFirstCharacterToEncode(char* text, int textLength)
    {
        foreach (char letter in new ReadOnlySpan<char>(text, textLength))
        {
            if (!IsPlain(letter))
            {
                return UnsafeRelaxedJsonEscaping.FindFirstCharacterToEncode(text, textLength);
            }
        }

        return -1;
    }

    public override OperationStatus Encode(
        ReadOnlySpan<char> source, Span<char> destination, out int charsConsumed, out int charsWritten, bool isFinalBlock) =>
        UnsafeRelaxedJsonEscaping.Encode(source, destination, out charsConsumed, out charsWritten, isFinalBlock);

    public override bool WillEncode(int unicodeScalar) =>
        !IsPlain(unicodeScalar) && UnsafeRelaxedJsonEscaping.WillEncode(unicodeScalar);

    public override unsafe bool TryEncodeUnicodeScalar(
        int unicodeScalar, char* buffer, int bufferLength, out int numberOfCharactersWritten) =>
        UnsafeRelaxedJsonEscaping.TryEncodeUnicodeScalar(unicodeScalar, buffer, bufferLength, out numberOfCharactersWritten);

    private static bool IsPlain(int letter) => letter is >= ' ' and <= '~' and not ('"' or '\\');
}
