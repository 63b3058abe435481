using Halfwidth.Analyser;
using Halfwidth.Hosting;

return ServiceHost.Run("analyser", new AnalyserService(), args);
