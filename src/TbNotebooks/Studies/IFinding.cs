using Microsoft.Data.Analysis;

namespace TbNotebooks;

/// <summary>A result that displays as its text and then its table. The text's first line is the finding, and any others are warnings.</summary>
internal interface IFinding
{
    DataFrame Summary();
}
