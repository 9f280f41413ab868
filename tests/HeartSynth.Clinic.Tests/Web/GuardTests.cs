using System.Net;
using System.Net.NetworkInformation;
using HeartSynth.Clinic.Intake;

namespace HeartSynth.Clinic.Tests.Web;

/// <summary>Every request goes to the test's own server; only the headers name anything else.</summary>
public sealed class GuardTests : ServerTest
{
    [Fact]
    public void It_listens_on_loopback_only() => Assert.Equal([IPAddress.Loopback], IPGlobalProperties.GetIPGlobalProperties()
        .GetActiveTcpListeners().Where(listener => listener.Port == Server.Address.Port).Select(listener => listener.Address));

    [Theory]
    [InlineData("Host", "clinic.example:PORT", false)]
    [InlineData("Host", "127.0.0.1.example:PORT", false)]
    [InlineData("Host", "127.0.0.1", false)]
    [InlineData("Origin", "http://clinic.example", false)]
    [InlineData("Origin", "http://127.0.0.1", false)]
    [InlineData("Origin", "null", false)]
    [InlineData("Sec-Fetch-Site", "cross-site", false)]
    [InlineData("Sec-Fetch-Site", "same-site", false)]
    [InlineData("Host", "localhost:PORT", true)]
    [InlineData("Origin", "http://127.0.0.1:PORT", true)]
    public async Task Only_its_own_pages_may_read_or_write(string header, string value, bool isAllowed)
    {
        Real.Http.DefaultRequestHeaders.TryAddWithoutValidation(header, value.Replace("PORT", $"{Server.Address.Port}"));

        using HttpResponseMessage read = await Real.Http.GetAsync("data/results.csv");
        using HttpResponseMessage write = await Real.Http.PostAsync("patients/new", new FormUrlEncodedContent([new("name", "Sam Sample")]));

        Assert.All([read, write], response => Assert.Equal(isAllowed ? HttpStatusCode.OK : HttpStatusCode.Forbidden, response.StatusCode));
        Assert.Equal(isAllowed ? 1 : 0, RealRecords.Patients.All().Count());
    }

    [Fact]
    public async Task Uploads_and_forms_have_limits()
    {
        string patient = await Real.Register();

        Answer[] answers =
        [
            await Real.Upload($"patients/{patient}/upload", new byte[FileIntake.MaxBytes + 1]),
            await Practice.Upload("vest/table-file", new byte[Table.MaxBytes + 1]),
            await Real.Post("patients/new", ("name", new string('a', 1_100_000))),
        ];

        Assert.All(answers, answer => Assert.Equal(HttpStatusCode.RequestEntityTooLarge, answer.Status));
        Assert.Equal("That is too large: the limit is 32 MB.", answers[0].Problem);
    }

    [Theory]
    [InlineData("name", " \t", "Type the patient’s name.")]
    [InlineData("born", "2999-01-01", "Check the age")]
    [InlineData("born", "01/02/2015", "Check the age")]
    [InlineData("age", "-1", "Check the age")]
    [InlineData("age", "121", "Check the age")]
    [InlineData("sex", "7", "A value is missing or not valid")]
    public async Task A_bad_field_is_named_and_nobody_is_registered(string field, string value, string problem)
    {
        Answer answer =
            await Real.Post("patients/new", [.. new[] { (field, value), ("name", "Sam Sample") }.DistinctBy(pair => pair.Item1)]);

        Assert.Equal(HttpStatusCode.BadRequest, answer.Status);
        Assert.StartsWith(problem, answer.Problem);
        Assert.Empty(RealRecords.Patients.All());
    }

    [Fact]
    public async Task A_form_cannot_name_a_file_as_a_port_or_a_table()
    {
        string file = Temp.PathOf("own.hst");
        File.WriteAllBytes(file, Screening.Tables.Load("abnormal").Bytes);

        Assert.Equal("No vest is connected.", (await Real.Post("vest/port", ("port", file))).Problem);
        Assert.Equal(HttpStatusCode.BadRequest, (await Practice.Post("vest/table", ("table", file))).Status);
        Assert.StartsWith("That table cannot be used.", (await Practice.Upload("vest/table-file", MadeUp.Noise(500))).Problem);
    }

    [Theory]
    [InlineData("nowhere")]
    [InlineData("patients/nobody")]
    [InlineData("patients/nobody/fhir.json")]
    [InlineData("results/nothing/review")]
    [InlineData("assets/missing.js")]
    public async Task An_unknown_address_gets_a_page_that_says_so(string path)
    {
        using HttpResponseMessage response = await Real.Http.GetAsync(path);

        Assert.Equal(HttpStatusCode.NotFound, response.StatusCode);
        Assert.Contains("There is no such page", await response.Content.ReadAsStringAsync());
        Assert.True(response.Headers.CacheControl.NoStore);
    }

    [Fact]
    public void A_port_in_use_is_one_line_of_error()
    {
        CommandResult run = Command.Run("clinic", "--data", Temp.PathOf("second"), "--listen", $"{Server.Address.Port}", "--no-browser");

        Assert.Equal((1, $"error: Port {Server.Address.Port} is in use. Choose another with --listen."), (run.ExitCode, run.Error.Trim()));
    }
}
