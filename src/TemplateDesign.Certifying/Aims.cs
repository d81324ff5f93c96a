using System.Numerics;
using TemplateDesign.Solving.Bounding.SafeBound;

namespace TemplateDesign.Certifying;

/// <summary>Turns a score to reach into a claim in small whole numbers.</summary>
internal static class Aims
{
    /// <summary>Up to so many templates, each count has a claim of its own, as cuts alone may prove it.</summary>
    public const int FewTemplates = 5;

    /// <summary>A claim that lifts the choice to the aim, with the other counts that need it; null if there is none.</summary>
    public static Claim? ClaimFor(Bound bound, Choice choice, BigInteger aim, bool isAlone)
    {
        var (part, count) = (choice.Part!, choice.Templates);
        if (count > Basics.MostTemplatesOfClaim || bound.Score(part, count, choice.Steps) >= aim)
        {
            return null;
        }

        var alone = Over(bound, part, (int)count, (int)count, aim);
        var together = isAlone || count <= FewTemplates ? alone : OverAllBelow(bound, part, aim);

        // Weights that had to be rounded may leave a count just short, which its own claim then makes up.
        return Array.Find([together, alone], claim => claim.MostSteps(count) >= choice.Steps);
    }

    private static Claim OverAllBelow(Bound bound, Part part, BigInteger aim)
    {
        long first = part.Possibilities()
            .First(one => one.Templates > FewTemplates && bound.Score(part, one.Templates, one.Steps) < aim).Templates;
        long last = first, most = new[] { part.MostTemplates, bound.CapOf(part), bound.Cap, Basics.MostTemplatesOfClaim }.Min();
        while (last < most && bound.Score(part, last + 1, Math.Max(part.FewestSteps, (last + 1) * part.Shortest)) < aim)
        {
            last++;
        }

        return Over(bound, part, (int)first, (int)last, aim);
    }

    private static Claim Over(Bound bound, Part part, int first, int last, BigInteger aim)
    {
        var (template, step) = bound.Weights(part);
        if (step == 0)
        {
            long each = ScaledObjective.Templates.PerTemplate;
            return new(part, first, last, each, 0, (each * last) + 1);
        }

        var perStep = BigInteger.Min(
            step / BigInteger.GreatestCommonDivisor(template, step), Math.Clamp((1L << 48) / part.FewestSteps, 1, 1 << 20));
        var perTemplate = BigInteger.Min(template * perStep / step, 1L << 40);
        var value = Enumerable.Range(first, last - first + 1)
            .Min(count => (perTemplate * count) + (perStep * Basics.DivideUp(aim - (template * count), step)));
        return new(part, first, last, (long)perTemplate, (long)perStep, (long)BigInteger.Min(value, 1L << 60));
    }
}
