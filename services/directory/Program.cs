using Halfwidth.Hosting;
using Halfwidth.Leasing;

return ServiceHost.Run("directory", new DirectoryService(), args);
