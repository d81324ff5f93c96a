namespace TemplateDesign.Verifier;

/// <summary>One group's templates and steps on one die, with the totals of it and the groups before it.</summary>
internal sealed record Choice(Part? Part, long Templates, long Steps, long Used, BigInteger Score, Choice? Before);

/// <summary>No plan with at most Cap templates scores below Claimed, at these weights of a template and a step.</summary>
internal sealed record Bound(string Name, Func<Part, (BigInteger Template, BigInteger Step)> Weights, long Cap)
{
    /// <summary>More than any plan's score, so to claim it is to claim that there is no plan.</summary>
    public static readonly BigInteger Infinite = BigInteger.Pow(10, 100);

    /// <summary>A further limit, on the templates of each part.</summary>
    public Func<Part, long> CapOf { get; init; } = _ => Unlimited;
    public BigInteger Claimed { get; init; } = Infinite;

    public BigInteger Score(Part part, long templates, long steps) =>
        (Weights(part).Template * templates) + (Weights(part).Step * steps);

    /// <summary>The lowest way to give each group a die and templates that is not ruled out; null if all are.</summary>
    public Choice? Lowest(IEnumerable<Part[]> groups)
    {
        List<Choice> choices = [new(null, 0, 0, 0, 0, null)];
        var effort = new Effort(tooMuch: new RefusedException("templates: The groups can share these in too many ways."));
        foreach (var parts in groups)
        {
            var own = parts.SelectMany(part => part.Possibilities().TakeWhile(one => one.Templates <= CapOf(part))
                .Select(one => (Part: part, one.Templates, one.Steps, Score: Score(part, one.Templates, one.Steps)))).ToList();
            effort.Spend(100L * own.Count * choices.Count, own.Count * choices.Count);

            // Only the lowest choice for each number of templates matters, and without a cap only the lowest of all.
            choices = [.. choices.SelectMany(before => own.Select(next => new Choice(
                    next.Part, next.Templates, next.Steps, before.Used + next.Templates, before.Score + next.Score, before)))
                .Where(choice => choice.Used <= Cap)
                .GroupBy(choice => Cap == Unlimited ? 0 : choice.Used)
                .Select(same => same.MinBy(choice => choice.Score)!)];
        }

        return choices.MinBy(choice => choice.Score);
    }

    public string Describe(BigInteger reached) =>
        reached == Infinite ? "No plan exists."
        : reached >= Claimed ? $"{Name}: {Digits(Claimed)} is proved."
        : $"{Name}: {Digits(reached)} is proved, but not {(Claimed == Infinite ? "that no plan exists" : Digits(Claimed))}.";

    private static string Digits(BigInteger score) => $"{score / Fields.One}.{score % Fields.One:D28}".TrimEnd('0').TrimEnd('.');
}
