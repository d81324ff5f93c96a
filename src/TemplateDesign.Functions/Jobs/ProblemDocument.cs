using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.WebUtilities;
using TemplateDesign.Functions.Storage;

namespace TemplateDesign.Functions.Jobs;

/// <summary>An RFC 9457 problem document: the body of every HTTP error, and of an upload's error blob.</summary>
internal sealed record ProblemDocument(int Status, string Detail, IReadOnlyList<Fault> Faults) : Versioned
{
    public const string MediaType = "application/problem+json";

    public string Title => ReasonPhrases.GetReasonPhrase(Status);

    public static ProblemDocument Of(OrderException error) => new(
        error.Refusal switch
        {
            Refusal.TooLarge => StatusCodes.Status413PayloadTooLarge,
            Refusal.UnsupportedType => StatusCodes.Status415UnsupportedMediaType,
            _ => StatusCodes.Status400BadRequest,
        },
        error.Message,
        error.Faults);

    public static ProblemDocument Internal(string detail) => new(StatusCodes.Status500InternalServerError, detail, []);
}
