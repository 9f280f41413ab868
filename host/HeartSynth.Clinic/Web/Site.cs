using HeartSynth.Clinic.Language;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace HeartSynth.Clinic.Web;

/// <summary>Every address, each served twice: as it is for real patients, and under /practice for made-up ones.</summary>
internal static class Site
{
    public static void Map(WebApplication app, Desks desks, Action<Exception>? onFault)
    {
        app.Use(Guard.Check);
        app.UsePathBase(Exchange.PracticePath);
        app.UseRouting();

        var routes = new Routes(app, desks, onFault);
        PatientRoutes.Map(routes);
        ScreeningRoutes.Map(routes);
        ResultRoutes.Map(routes);
        ReviewRoutes.Map(routes);
        FieldRoutes.Map(routes);
        VestRoutes.Map(routes);
        DataRoutes.Map(routes);
        routes.Get("/assets/{name}", Asset);
        routes.Post("/language", ChooseLanguage);
        routes.Otherwise(_ => throw new ClinicException(Problem.NotFound));
    }

    private static IResult Asset(Exchange exchange)
    {
        string name = (string)exchange.Http.GetRouteValue("name")!;
        return Results.Stream(typeof(Site).Assembly.GetManifestResourceStream($"assets/{name}")
            ?? throw new ClinicException(Problem.NotFound),
            Path.GetExtension(name) switch { ".css" => "text/css; charset=utf-8", ".js" => "text/javascript", _ => "image/svg+xml" });
    }

    private static IResult ChooseLanguage(Exchange exchange)
    {
        exchange.Http.Response.Cookies.Append(Exchange.LanguageCookie, Words.For([exchange.Field("language")]).Code,
            new CookieOptions { MaxAge = TimeSpan.FromDays(400), SameSite = SameSiteMode.Lax, HttpOnly = true });

        // An empty location is the page that asked.
        return exchange.IsFromScript ? Exchange.Json(new Reply { Location = "" }) : exchange.GoTo("/");
    }
}
