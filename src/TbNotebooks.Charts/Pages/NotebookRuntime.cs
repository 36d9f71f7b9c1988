using System.Text.Json;

namespace TbNotebooks;

/// <summary>The drawing code and styles as a notebook needs them: held once, yet within reach of any output.</summary>
internal static class NotebookRuntime
{
    // A name in the browser's storage, which takes only addresses. Nothing is fetched from it.
    private static readonly string Key = $"https://tbnb.invalid/{typeof(Html).Module.ModuleVersionId:N}";

    /// <summary>Puts the styles in the page's head, draws every figure, and leaves a copy of itself in the browser.</summary>
    public static string Script =>
        $$"""
            (function install(define,module,exports){if(window.tbnbNotebook)return;window.tbnbNotebook=true;
            const key="{{Key}}",styles={{JsonSerializer.Serialize(Styles, Json.Plain)}};
            {{Html.Asset("notebook.js")}}
            {{Html.Asset("tables.js")}}
            {{Html.DrawingCode}}
            }).call(window)
            """;

    /// <summary>The first cell's output. The styles stand alone as well, for viewers that run no scripts.</summary>
    public static string Output => $"<style>{Styles}</style><script>{Script}</script>";

    /// <summary>Ends every other output: if the drawing code is not on the page, it runs the browser's copy.</summary>
    public static string Recall { get; } =
        $$"""<script>window.tbnbNotebook||(window.tbnbRecall??=(async()=>(0,eval)(await(await caches.match("{{Key}}",{cacheName:"tbnb"})).text()))().catch(()=>{}))</script>""";

    private static string Styles => Html.Asset("display.css") + Html.Asset("notebook.css");
}
