<!DOCTYPE struts PUBLIC "-//Apache Software Foundation//DTD Struts Configuration 2.5//EN"
    "http://struts.apache.org/dtds/struts-2.5.dtd">
<struts>
  <constant name="struts.action.extension" value="action,,com"/>
  <package name="claims" extends="struts-default">
    <action name="*" class="io.slipcover.packaging.ClaimAction">
      <result>/WEB-INF/claim.jsp</result>
    </action>
  </package>
</struts>
