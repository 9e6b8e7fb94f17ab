<?xml version="1.0" encoding="UTF-8"?>
<beans xmlns="http://www.springframework.org/schema/beans"
       xmlns:context="http://www.springframework.org/schema/context">

  <!-- Weaves what META-INF/aop.xml includes. -->
  <context:load-time-weaver/>

  <bean id="checkout" class="shop.Checkout"/>

  <!-- An aspect that is also a bean is woven in as that bean. -->
  <bean id="timing" class="monitoring.Timing"/>
</beans>
