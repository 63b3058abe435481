using Halfwidth.Engine;
using Halfwidth.Hosting;

return ServiceHost.Run("engine", new EngineService(), args);
