--  The tag of an object says which entry is called.
procedure Dispatch_By_Tag is  --  @possible
   task Server is
      entry First;
      entry Second;
   end Server;

   task body Server is
   begin
      accept First;
      accept Second;
   end Server;

   package Jobs is
      type Job is tagged null record;
      procedure Run (Item : Job);
      type Late_Job is new Job with null record;
      overriding procedure Run (Item : Late_Job);
   end Jobs;

   package body Jobs is
      procedure Run (Item : Job) is
      begin
         Server.First;
      end Run;

      overriding procedure Run (Item : Late_Job) is
      begin
         Server.Second;
      end Run;
   end Jobs;

   procedure Perform (Item : Jobs.Job'Class) is
   begin
      Item.Run;
   end Perform;

   Early : Jobs.Job;
   Late  : Jobs.Late_Job;
begin
   Perform (Early);
   Perform (Late);
end Dispatch_By_Tag;
