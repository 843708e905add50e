package Host is
   Name : constant String := "windows"
end Host;
