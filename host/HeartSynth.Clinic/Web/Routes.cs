using HeartSynth.Clinic.Language;
using HeartSynth.Clinic.Pages;
using HeartSynth.Device;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace HeartSynth.Clinic.Web;

/// <summary>Binds addresses to handlers, and turns whatever a handler throws into a sentence in the user's language.</summary>
internal sealed class Routes(IEndpointRouteBuilder endpoints, Desks desks, Action<Exception>? onFault)
{
    public void Get(string pattern, Func<Exchange, IResult> handle) => endpoints.MapGet(pattern, Serve(handle));

    public void Post(string pattern, Func<Exchange, IResult> handle) => endpoints.MapPost(pattern, Serve(handle));

    public void Otherwise(Func<Exchange, IResult> handle) => endpoints.MapFallback("{**path}", Serve(handle));

    public string Explain(Words words, Exception error)
    {
        if (words.Explain(error) is { } sentence)
        {
            return sentence;
        }

        if (error is not OperationCanceledException)
        {
            onFault?.Invoke(error);
        }

        return words["problem.Unexpected"];
    }

    private static int StatusOf(Exception error) => error switch
    {
        ClinicException { Problem: Problem.NotFound or Problem.NoRecording } => StatusCodes.Status404NotFound,
        ClinicException { Problem: Problem.TooLarge } => StatusCodes.Status413PayloadTooLarge,
        ClinicException { Problem: Problem.DiskFull or Problem.DiskFailed } => StatusCodes.Status507InsufficientStorage,
        ClinicException { Problem: Problem.NoVest or Problem.VestBusy or Problem.BackupRunning } or VestException =>
            StatusCodes.Status503ServiceUnavailable,
        ClinicException => StatusCodes.Status400BadRequest,
        _ => StatusCodes.Status500InternalServerError,
    };

    private RequestDelegate Serve(Func<Exchange, IResult> handle) => async http =>
    {
        var exchange = new Exchange(http, desks);
        http.Features.Set(exchange);
        Sweeper.SweepIfDue();
        try
        {
            await handle(exchange).ExecuteAsync(http);
        }
        catch (Exception error) when (!http.RequestAborted.IsCancellationRequested)
        {
            await Fail(exchange, error switch
            {
                BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } =>
                    new ClinicException(Problem.TooLarge, Guard.MaxFormBytes / 1e6),
                BadHttpRequestException or InvalidDataException => new ClinicException(Problem.BadRequest),
                _ => error,
            });
        }
    };

    private Task Fail(Exchange exchange, Exception error)
    {
        string sentence = Explain(exchange.Words, error);
        HttpContext http = exchange.Http;
        if (http.Response.HasStarted)
        {
            http.Abort();
            return Task.CompletedTask;
        }

        http.Response.Headers.ContentDisposition = default;
        return (exchange.IsFromScript
            ? Exchange.Json(new Reply { Problem = sentence }, StatusOf(error))
            : exchange.Show(new Pages_Problem { Model = sentence }, StatusOf(error))).ExecuteAsync(http);
    }
}
