using Halfwidth.Gateway;
using Halfwidth.Hosting;

return ServiceHost.Run("gateway", new GatewayService(), args);
