using Halfwidth.Validation;

(string Name, Func<string> Write)[] sections =
[
    ("grid", AutoGrid.Grid),
    ("extremes", AutoGrid.Extremes),
    ("slow", Battery.SlowParts),
    ("heavy", Battery.HeavyTails),
    ("light", Battery.LightTails),
    ("executions", Battery.Executions),
    ("beyond", Battery.Beyond),
    ("tails", OtherStatistics.Tails),
    ("averages", OtherStatistics.Averages),
    ("verdicts", OtherStatistics.WrongVerdicts),
    ("common", OtherStatistics.CommonNumbers),
    ("best", Questions.Best),
    ("harder-races", Questions.HarderRaces),
    ("bands", Questions.Bands),
    ("controls", Questions.Controls),
    ("methods", MethodsSideBySide.OnMM1),
    ("other-methods", MethodsSideBySide.Elsewhere),
    ("akaroa", PublishedFigures.Akaroa),
    ("sequential", PublishedFigures.Sequential),
    ("readings", PublishedFigures.OtherReadings),
    ("slope", PublishedFigures.Slope),
    ("criteria", PublishedFigures.Criteria),
];

foreach (var (name, write) in sections.Where(section => args.Length == 0 || args.Contains(section.Name)))
{
    DocPage.Fill("validation", name, write());
}
