namespace TemplateDesign.Verifier;

internal enum Outcome { Proved, ProvedLess, Rejected, Refused }

/// <summary>The way in. docs/certificate-format.md specifies all that is checked, and says why each step is sound.</summary>
internal sealed record Verdict(Outcome Outcome, IReadOnlyList<string> Lines)
{
    public static Verdict Of(ReadOnlyMemory<byte> order, ReadOnlyMemory<byte> result, ReadOnlyMemory<byte> certificate) =>
        Of(order, result, headline => Certificate.Check(certificate.Span, [.. headline.Groups.SelectMany(parts => parts)]));

    /// <summary>Reads the headline, has claims about its parts proved, and adds them up.</summary>
    public static Verdict Of(ReadOnlyMemory<byte> order, ReadOnlyMemory<byte> result, Action<Headline> prove)
    {
        Headline? headline = null;
        try
        {
            prove(headline = new(Fields.Parse(order), Fields.Parse(result)));
            var reached = headline.Bounds.ConvertAll(bound => bound.Lowest(headline.Groups)?.Score ?? Bound.Infinite);
            bool isAll = headline.Bounds.Zip(reached).All(one => one.Second >= one.First.Claimed);
            return new(isAll ? Outcome.Proved : Outcome.ProvedLess, [
                isAll ? $"The status ({headline.Status}) and the bounds are proved." : "Less is proved than the result states.",
                .. headline.Bounds.Zip(reached, (bound, score) => bound.Describe(score)), .. headline.Conditions]);
        }
        catch (Exception error) when (headline is null && error is JsonException or InvalidOperationException or FormatException)
        {
            return new(Outcome.Refused, [$"The result or its order is not JSON of the right form. {error.Message}"]);
        }
        catch (Exception error) when (error is RefusedException or RejectedException or OverflowException)
        {
            return new(error is RefusedException ? Outcome.Refused : Outcome.Rejected, [error.Message]);
        }
    }
}
