namespace TemplateDesign.Solving.Model;

/// <summary>The plans with at most so many templates whose runs add up to between Min and Max steps.</summary>
internal readonly record struct Band(int Templates, long Min, long Max);
