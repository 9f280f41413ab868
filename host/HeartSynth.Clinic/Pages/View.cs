using System.Globalization;
using HeartSynth.Clinic.Language;
using HeartSynth.Clinic.Records;
using HeartSynth.Clinic.Web;
using Microsoft.AspNetCore.Html;
using Microsoft.AspNetCore.Http.Features;
using RazorSlices;

namespace HeartSynth.Clinic.Pages;

/// <summary>What every page and part can use. Razor encodes whatever is written, so what a user typed stays text.</summary>
internal abstract class View<TModel> : RazorSlice<TModel>
{
    protected Exchange Request => HttpContext!.Features.GetRequiredFeature<Exchange>();

    /// <summary>The words of the user's language.</summary>
    protected Words T => Request.Words;

    /// <summary>The window's title. Never a patient's name, because the browser's history keeps it.</summary>
    public virtual string Title(Words words) => "";

    /// <summary>One of the pictures in icons.svg, for the eye only.</summary>
    protected static HtmlString Icon(object name) =>
        new($"""<svg class="icon" aria-hidden="true"><use href="/assets/icons.svg#{name.ToString()!.ToLowerInvariant()}"/></svg>""");

    /// <summary>A number as SVG and forms need it, whatever the language.</summary>
    protected static string Plain(double number) => number.ToString("0.###", CultureInfo.InvariantCulture);

    protected string Link(string path) => Request.Url(path);
}

/// <summary>A page inside the layout.</summary>
internal sealed record Frame(RazorSlice Body, string Title);

/// <param name="Query">What was typed.</param>
/// <param name="Found">Who matches.</param>
/// <param name="ToAssign">The result for which a patient is being chosen, if any.</param>
internal sealed record PatientSearch(string Query, Listing<PatientLine> Found, Result? ToAssign);
