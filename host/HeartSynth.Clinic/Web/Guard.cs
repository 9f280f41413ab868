using Microsoft.AspNetCore.Http;

namespace HeartSynth.Clinic.Web;

/// <summary>Keeps other web sites out. Loopback alone does not: any page open in the same browser can send requests to it.</summary>
internal static class Guard
{
    /// <summary>The limit on any request that does not set its own.</summary>
    public const int MaxFormBytes = 64_000;

    public static Task Check(HttpContext http, RequestDelegate next)
    {
        IHeaderDictionary headers = http.Response.Headers;
        headers.ContentSecurityPolicy =
            "default-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'; object-src 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";
        headers["Referrer-Policy"] = "same-origin";

        // No copy of a patient's page may outlive their erasure in the browser's cache.
        headers.CacheControl = "no-store";
        if (IsOwn(http.Request, http.Connection.LocalPort))
        {
            return next(http);
        }

        http.Response.StatusCode = StatusCodes.Status403Forbidden;
        http.Response.ContentType = "text/plain";
        return http.Response.WriteAsync($"The clinic answers only its own pages. Open http://127.0.0.1:{http.Connection.LocalPort}/\n");
    }

    private static bool IsOwn(HttpRequest request, int port)
    {
        // A foreign name that resolves to 127.0.0.1 would make a foreign page same-origin.
        bool isOwnHost = request.Host.Host.ToLowerInvariant() is "127.0.0.1" or "localhost" && (request.Host.Port ?? 80) == port;
        bool isOwnOrigin = request.Headers.Origin.Count == 0 || request.Headers.Origin == $"http://{request.Host}";

        // Images and scripts are fetched with no Origin. Another site may link to the first page, and to nothing else.
        bool isOwnSite = request.Headers["Sec-Fetch-Site"].ToString() is "" or "none" or "same-origin"
            || (HttpMethods.IsGet(request.Method) && request.Path == "/" && request.Headers["Sec-Fetch-Dest"] == "document");
        return isOwnHost && isOwnOrigin && isOwnSite;
    }
}
